; The form stage asks whether an instruction makes sense by itself, before it
; looks at any value. This switch does not.

.class public UnsortedKeys
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    ; The faulty instruction is further down. Nothing is checked until it is reached.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 10
    ; The keys are in the order of the source. A JVM may search them by halves,
    ; and would then miss the 10. So the order is a rule, whatever the int is.
    lookupswitch
        50 : Half
        25 : Quarter
        10 : Dime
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
