; The ending, repaired: every path finishes with a return, a throw or a jump.

.class public NoReturnFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "goodbye"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    ; The repair. Java lets a void method just end, because javac adds this for you.
    return
.end method
