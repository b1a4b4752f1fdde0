; The result stage asks whether an instruction delivers what was promised. A
; method's descriptor is such a promise.

.class public WrongReturn
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 9
    ; The last I says that an int will come back. The next instruction depends on it.
    invokestatic WrongReturn/square(I)I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static square(I)I
    .limit stack 2
    .limit locals 1

    iload_0
    iload_0
    imul
    ; The answer is on the stack, but plain return hands nothing back. The 81
    ; would vanish with this frame, and leave main one word short.
    return
.end method
