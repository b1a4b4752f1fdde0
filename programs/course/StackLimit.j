; The stack stage holds a method to the depth that it declared. This one prints
; 1 + 2 * 3, and has asked for three words.

.class public StackLimit
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1

    ; The sum needs three words. But this reference, which is easy to forget, lies under them.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_1
    iconst_2
    ; The stack is full. A real JVM sizes the frame by the limit and never looks
    ; again, so a fourth word would land on something else.
    iconst_3
    imul
    iadd
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
