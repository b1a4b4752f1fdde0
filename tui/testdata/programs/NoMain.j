.class public NoMain
.super java/lang/Object

.method static first()I
    .limit stack 1
    fconst_1
    ireturn
.end method

.method static second()V
    .limit stack 1
    pop
    return
.end method
