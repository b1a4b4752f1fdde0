; Safe but rejected, on every input: no run of show can go wrong, and still
; java refuses it. In Java: int x; if (flag) x = 42; if (flag) print(x);

.class public Correlated
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 1
    .limit locals 1

    ; A boolean has two values, so two calls try every case there is.
    iconst_1
    invokestatic Correlated/show(Z)V
    iconst_0
    invokestatic Correlated/show(Z)V
    ; Both were safe. No verifier can accept exactly the safe programs, as that is
    ; undecidable. So it errs on one side, and compilers write code that it can follow.
    return
.end method

.method static show(Z)V
    .limit stack 2
    .limit locals 2
    .var 0 is flag Z
    .var 1 is x I

    ; x is set only if flag is true.
    iload_0
    ifeq Join
    bipush 42
    istore_1
Join:
    ; Two paths meet here, one with an int in x and one with nothing. A verifier
    ; keeps one picture for both, so it must call x unusable. Press v to see it.
    iload_0
    ifeq Done
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; Only a run that has set x gets here. You can see that the two tests agree,
    ; but a verifier follows types and not values. It rejects this load.
    iload_1
    invokevirtual java/io/PrintStream/println(I)V
Done:
    return
.end method
