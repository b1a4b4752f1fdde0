; Local variables: numbered slots that keep a value while the stack does other work.

.class public Locals
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 3
    .var 1 is a I
    .var 2 is b I

    ; Slot 0 holds main's argument. Slots 1 and 2 are unset, which is not the
    ; same as zero: reading one now would halt the machine.
    bipush 7
    ; A store moves the top word into a slot. This is a = 7.
    istore_1
    ; A load copies, and the slot keeps its value. Now for b = a * a.
    iload_1
    iload_1
    imul
    istore_2
    ; iinc adds to an int where it lies, without touching the stack: a += 3.
    iinc 1 3
    ; Exchanging a and b takes no third variable. Push both, and ask yourself
    ; which slot the first store must go to.
    iload_1
    iload_2
    istore_1
    istore_2
    ; A slot has no type of its own, only that of the last thing stored in it.
    ; Slot 0 holds a reference. Watch it become an int.
    iload_1
    iload_2
    isub
    istore_0
    ; The names a and b come from .var, for your eyes only. Code uses numbers.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
