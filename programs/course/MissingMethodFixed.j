; The call, repaired: it names the method exactly as it is declared.

.class public MissingMethodFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 21
    ; Half of the repair: widen the argument. Without this, the types stage
    ; would find an int where the descriptor says long.
    i2l
    ; The other half: copy the descriptor from the declaration, and never work
    ; it out from the arguments.
    invokestatic MissingMethodFixed/twice(J)J
    invokevirtual java/io/PrintStream/println(J)V
    return
.end method

.method static twice(J)J
    .limit stack 4
    .limit locals 2
    lload_0
    lload_0
    ladd
    lreturn
.end method
