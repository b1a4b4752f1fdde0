; The values stage looks beyond the stack, first at what the locals hold. This
; is int fee; if (age >= 18) fee = 5; print(fee);

.class public UnsetLocal
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    .var 1 is age I
    .var 2 is fee I

    ; With an age of 18 or more, this run would get through. Such a bug can hide for years.
    bipush 12
    istore_1
    iload_1
    bipush 18
    ; This jump skips the only store in fee.
    if_icmplt Print
    iconst_5
    istore_2
Print:
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; Fields start at zero, but locals do not. On an unchecked machine this slot
    ; would hold whatever an earlier call had left there.
    iload_2
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
