; a = b = 7, repaired: a value that is used twice is pushed twice.

.class public UnderflowFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    .var 1 is a I
    .var 2 is b I

    bipush 7
    ; The repair. An assignment is an expression, and like any other it must
    ; leave its value on the stack.
    dup
    istore_2
    ; One 7 is left for a.
    istore_1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_1
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
