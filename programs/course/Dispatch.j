; Virtual and special calls: invokevirtual lets the object choose the method,
; and invokespecial does not ask it.

.class public Dispatch
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; A Square is a Shape. Press n to step over its constructors.
    new Square
    dup
    invokespecial Square/<init>()V
    ; The instruction says Shape, but the search for describe starts at the class
    ; of the object on the stack. Press s and see where you land.
    invokevirtual Shape/describe()Ljava/lang/String;
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method

.class Shape
.super java/lang/Object

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method describe()Ljava/lang/String;
    .limit stack 1
    .limit locals 1

    ; This is Shape's code, but the object in local 0 is still the Square.
    aload_0
    ; So a virtual call from here goes back down, to a class that Shape has never heard of.
    invokevirtual Shape/name()Ljava/lang/String;
    areturn
.end method

.method name()Ljava/lang/String;
    .limit stack 1
    .limit locals 1
    ldc "shape"
    areturn
.end method

.class Square
.super Shape

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial Shape/<init>()V
    return
.end method

.method describe()Ljava/lang/String;
    .limit stack 2
    .limit locals 1

    ; Square overrides describe, so it wins. The receiver has arrived in local 0.
    ldc "a fine "
    aload_0
    ; This is super.describe(). A virtual call would find this very method again,
    ; for ever. invokespecial starts the search in the superclass.
    invokespecial Shape/describe()Ljava/lang/String;
    invokevirtual java/lang/String/concat(Ljava/lang/String;)Ljava/lang/String;
    areturn
.end method

.method name()Ljava/lang/String;
    .limit stack 1
    .limit locals 1

    ; The call stack shows the whole zigzag: Square, Shape, Square.
    ldc "square"
    areturn
.end method
