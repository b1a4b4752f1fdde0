; Switches: one instruction, many ways on. There is one for keys that lie close
; together and one for keys far apart.

.class public Switches
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_2
    ; tableswitch lists no keys, only the lowest and the highest. The int minus
    ; the lowest is an index into the table, so any size of table is as quick.
    tableswitch 1 3
        Gold
        Silver
        Bronze
        default : Unplaced
Gold:
    ldc "gold"
    goto Print
Silver:
    ldc "silver"
    ; This goto is Java's break. Without it the run would go on into Bronze.
    goto Print
Bronze:
    ldc "bronze"
    goto Print
Unplaced:
    ldc "no medal"
Print:
    ; Four paths meet here, and each brings the same stack: System.out and a String.
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V

    getstatic java/lang/System/out Ljava/io/PrintStream;
    sipush 418
    ; A table from 200 to 404 would be nearly all holes. lookupswitch lists pairs
    ; instead, sorted so that a JVM can search them by halves. Where will 418 go?
    lookupswitch
        200 : Found
        404 : Missing
        default : Other
Found:
    ldc "found"
    goto Report
Missing:
    ldc "not found"
    goto Report
Other:
    ; Every switch has a default. If the source has none, it is the code after the switch.
    ldc "something else"
Report:
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method
