; The operand stack: (2 + 3) * 4 - 6, one instruction at a time.
; Press s to step, and S to take a step back.

.class public OperandStack
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    ; The JVM has no registers. An instruction takes its operands from the top
    ; of a stack and leaves its result there. This one pushes the int 2.
    iconst_2
    ; Every word on this machine's stack carries a tag. The 2 is tagged int.
    iconst_3
    ; The i in iadd is a demand: the top two words must be ints. A real JVM
    ; proves that before it starts; this one looks, at every step.
    iadd
    ; The 2 and the 3 are gone. Their sum waits while the next operand arrives.
    iconst_4
    imul
    ; iconst stops at 5. bipush carries its value in the byte after the opcode,
    ; so watch pc move by two.
    bipush 6
    ; Will this leave 14 or -14? The top word is taken from the one under it.
    isub
    ; Printing is a call on the object System.out. Here comes a reference to it.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; A call wants the object under its argument, so exchange the two.
    swap
    invokevirtual java/io/PrintStream/println(I)V
    ; The stack never held more than the 2 words that .limit stack promised.
    return
.end method
