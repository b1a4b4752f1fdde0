; The types stage also reads the tags. Here an int is passed off as a reference,
; which is the very thing that all these checks exist to prevent.

.class public Forgery
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 2

    ; An address is a small number, and so is this. Only the tag tells them apart.
    iconst_3
    ; astore wants a reference. If it took the 3, the program could choose any
    ; address that it liked, and read or write whatever lives there.
    astore_1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_1
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
