; The fee, repaired: every path stores it before any path reads it.

.class public UnsetLocalFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    .var 1 is age I
    .var 2 is fee I

    bipush 12
    istore_1
    ; The repair: int fee = 0. When javac says that a variable "might not have
    ; been initialized", it is sparing you this very check.
    iconst_0
    istore_2
    iload_1
    bipush 18
    if_icmplt Print
    iconst_5
    istore_2
Print:
    ; Whichever way the run came, fee holds an int.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_2
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
