; The types stage first asks whether there are enough words on the stack. This
; is a = b = 7, from a compiler that forgot that a store consumes its value.

.class public Underflow
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    .var 1 is a I
    .var 2 is b I

    bipush 7
    ; A store moves the word. It does not copy it.
    istore_2
    ; The stack is empty. An unchecked machine would take whatever lies under it
    ; in memory, perhaps part of another frame.
    istore_1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_1
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
