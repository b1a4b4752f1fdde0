; Branches: the JVM has no while and no if-else, only jumps. Here they make
; Euclid's algorithm: while (a != b) { if (a > b) a -= b; else b -= a; }

.class public Branches
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 3
    .var 1 is a I
    .var 2 is b I

    bipush 18
    istore_1
    bipush 12
    istore_2
Test:
    ; A conditional branch pops what it compares, whether or not it jumps.
    iload_1
    iload_2
    ; The source says "while a != b", the code "leave if a == b". Compilers turn
    ; a test around so that the body can follow it directly.
    if_icmpeq Done
    iload_1
    iload_2
    ; Turned around again: "if a > b" becomes "skip to the else part if a <= b".
    if_icmple Else
    iload_1
    iload_2
    isub
    istore_1
    ; Without this jump the run would fall into the else part. A label stops nothing.
    goto Test
Else:
    ; The else part: b is the larger, so b -= a.
    iload_2
    iload_1
    isub
    istore_2
    ; A loop is only a jump backwards. The stack is empty each time round, as
    ; it was the first time; a verifier insists on that.
    goto Test
Done:
    ; Both variables now hold the greatest common divisor of 18 and 12.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_1
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
