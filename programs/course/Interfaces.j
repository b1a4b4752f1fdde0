; Interface calls: one instruction reaches classes that have nothing in common
; but a promise.

.class public Interfaces
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    ; Neither Dog nor Bell extends the other. Both say .implements Noisy.
    new Dog
    dup
    invokespecial Dog/<init>()V
    invokestatic Interfaces/listen(LNoisy;)V
    ; Now the same code, with an object of the other class.
    new Bell
    dup
    invokespecial Bell/<init>()V
    invokestatic Interfaces/listen(LNoisy;)V
    return
.end method

.method static listen(LNoisy;)V
    .limit stack 2
    .limit locals 1

    ; Nobody has checked that the argument is Noisy. The JVM lets any object pass
    ; for an interface type, right up to the moment of a call.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    ; That moment is now: the object's class must implement Noisy, and it supplies
    ; the method. The 1 counts the words popped, the receiver included.
    invokeinterface Noisy/sound()Ljava/lang/String; 1
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method

.interface abstract Noisy
.super java/lang/Object

.method public abstract sound()Ljava/lang/String;
.end method

.class Dog
.super java/lang/Object
.implements Noisy

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public sound()Ljava/lang/String;
    .limit stack 1
    .limit locals 1

    ; Noisy gave only a name and a descriptor. The code is Dog's.
    ldc "woof"
    areturn
.end method

.class Bell
.super java/lang/Object
.implements Noisy

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public sound()Ljava/lang/String;
    .limit stack 1
    .limit locals 1

    ; The very same invokeinterface has led somewhere else.
    ldc "ding"
    areturn
.end method
