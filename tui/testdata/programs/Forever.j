.class public Forever
.super java/lang/Object

.method public static main()V
Again:
    nop
    goto Again
.end method
