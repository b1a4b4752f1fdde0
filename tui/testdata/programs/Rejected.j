.class public Rejected
.super java/lang/Object

.method public static main()V
    .limit stack 1
    .limit locals 1
    iconst_1
    ifeq Use
    iconst_5
    istore_0
Use:
    iload_0
    pop
    return
.end method
