; The receiver, repaired: String's method is called on a String.

.class public WrongClassFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    sipush 2024
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    ; The repair. An Integer is an Object, so this call suits it. A checkcast
    ; would not do: it converts nothing, and would throw ClassCastException.
    invokevirtual java/lang/Object/toString()Ljava/lang/String;
    ; A different object is on the stack now, and it is a String.
    invokevirtual java/lang/String/length()I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
