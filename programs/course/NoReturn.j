; The pc stage comes last. It asks whether there will be an instruction to run next.

.class public NoReturn
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "goodbye"
    ; This is the last instruction, and .end method is not one. An unchecked machine
    ; would go on into whatever bytes follow, and run them as code.
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
.end method
