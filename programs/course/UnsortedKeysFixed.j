; The switch, repaired: its keys are in increasing order.

.class public UnsortedKeysFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 10
    ; Only the pairs are sorted. The arms below have stayed where they were, so
    ; a compiler can sort the keys and still keep the source's fall-through.
    lookupswitch
        10 : Dime
        25 : Quarter
        50 : Half
        default : Other
Half:
    ldc "half dollar"
    goto Print
Quarter:
    ldc "quarter"
    goto Print
Dime:
    ldc "dime"
    goto Print
Other:
    ldc "no such coin"
Print:
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method
