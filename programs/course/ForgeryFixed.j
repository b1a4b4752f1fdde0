; The forgery, repaired. No instruction turns an int into a reference; the
; honest way is to ask for an object that holds it.

.class public ForgeryFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 2

    iconst_3
    ; The repair is boxing. javac puts in this same call for Object o = 3.
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    ; The word is now tagged ref, and the machine chose the address.
    astore_1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_1
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method
