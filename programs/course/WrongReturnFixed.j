; The return, repaired: the instruction agrees with the descriptor.

.class public WrongReturnFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 9
    invokestatic WrongReturnFixed/square(I)I
    ; Because every method keeps its promise, each can be verified by itself.
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static square(I)I
    .limit stack 2
    .limit locals 1

    iload_0
    iload_0
    imul
    ; The repair. There is a return for each kind of result: ireturn, lreturn,
    ; freturn, dreturn and areturn. The plain one is only for V.
    ireturn
.end method
