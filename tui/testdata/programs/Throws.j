.class public Throws
.super java/lang/Object

.method public static main()V
    .limit stack 2
    .catch java/lang/NullPointerException from Try to Caught using Caught
    .catch java/lang/ArithmeticException from Try to Caught using Caught
Try:
    invokestatic Throws/divide()V
    return
Caught:
    pop
    invokestatic Throws/divide()V
    return
.end method

.method static divide()V
    .limit stack 2
    iconst_1
    iconst_0
    idiv
    pop
    return
.end method
