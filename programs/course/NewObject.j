; Making an object: Java's new Counter(5) is two separate acts, new and <init>.
; In between, the object exists but may not be used.

.class public NewObject
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 4
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; new makes room on the heap and zeroes the fields. No constructor has run,
    ; so the frame notes the address in its new-refs.
    new Counter
    ; The constructor will pop the reference and return nothing. Keep a copy.
    dup
    iconst_5
    ; A constructor is a method called <init>, and only invokespecial calls it.
    invokespecial Counter/<init>(I)V
    ; The address has left new-refs. The copy was never touched, yet it is usable
    ; now: being uninitialised is a fact about the frame, not about the word.
    getfield Counter/count I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.class Counter
.super java/lang/Object
.field count I

.method <init>(I)V
    .limit stack 2
    .limit locals 2
    .var 0 is this LCounter;
    .var 1 is start I

    ; This frame has the object in local 0, in its own new-refs, and as its
    ; object-ref: the object that it must have initialised before it returns.
    aload_0
    ; The way to do that is to call the superclass's constructor. So the calls
    ; climb to Object, and each return clears the mark in one frame.
    invokespecial java/lang/Object/<init>()V
    ; new-refs is empty here. Press u: in main's frame the mark is still there.
    aload_0
    iload_1
    putfield Counter/count I
    ; This return checks that the mark is gone here, then clears it in the caller.
    return
.end method
