.class public Crowd
.super java/lang/Object
.field static all [LCrowd;
.field number I

.method <init>()V
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method public static main(II)V
    .limit stack 4
    .limit locals 2
    iload_0
    anewarray Crowd
    putstatic Crowd/all [LCrowd;
Fill:
    iinc 0 -1
    getstatic Crowd/all [LCrowd;
    iload_0
    new Crowd
    dup
    invokespecial Crowd/<init>()V
    aastore
    iload_0
    ifgt Fill
    iload_1
    invokestatic Crowd/descend(I)V
    return
.end method

.method static descend(I)V
    .limit stack 2
    iload_0
    ifeq Bottom
    iload_0
    iconst_1
    isub
    invokestatic Crowd/descend(I)V
    return
Bottom:
    invokestatic Crowd/bottom()V
    return
.end method

.method static bottom()V
    .limit stack 3
Again:
    getstatic Crowd/all [LCrowd;
    iconst_0
    aaload
    iconst_1
    putfield Crowd/number I
    goto Again
.end method
