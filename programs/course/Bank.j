; An object used too early: a field is read before the constructor has run.

.class public Bank
.super java/lang/Object
.field static opened I

.method public static main()V
    .limit stack 3
    .limit locals 2
    .var 0 is acct LAccount;

    ; new only makes room for an Account. Its address goes into new-refs, the
    ; frame's list of objects that no constructor has seen yet.
    new Account
    ; Copying such a reference is allowed, and so is keeping it in a local.
    dup
    astore_0
    goto Read
Read:
    aload_0
    ; Reading a field is not. When the machine halts, press o to go back to
    ; the instruction that made the offending word.
    getfield Account/balance I
    pop
    return
.end method

.class Account
.super java/lang/Object
.field balance I

.method <init>()V
    .limit stack 2
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    aload_0
    bipush 100
    putfield Account/balance I
    return
.end method
