; The account, repaired: the constructor runs before the field is read.

.class public BankFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 2
    .var 1 is acct LAccount;

    new Account
    dup
    astore_1
    ; The repair. Watch new-refs when the constructor returns.
    invokespecial Account/<init>()V
    ; The copy in the local was stored too early to be used, and is good now.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_1
    ; 100, as in every Account. The rule is what lets a class count on that:
    ; nobody sees an object before its constructor has.
    getfield Account/balance I
    invokevirtual java/io/PrintStream/println(I)V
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
