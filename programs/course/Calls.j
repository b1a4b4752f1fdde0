; Calls and frames: each call gets a frame of its own, with fresh locals and an
; empty operand stack. Here factorial(3) makes three of them.

.class public Calls
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_3
    ; (I)I says: takes one int, returns an int. The call pops the 3 and puts it
    ; in local 0 of a new frame. Press s to go in, or n to step over.
    invokestatic Calls/factorial(I)I
    ; The result has taken the argument's place. System.out waited under it all along.
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static factorial(I)I
    .limit stack 3
    .limit locals 1
    .var 0 is n I

    ; A new frame. It cannot reach its caller's stack or locals; all it has is n.
    iload_0
    iconst_1
    if_icmpgt Recurse
    ; The deepest point. Press u and d to visit the waiting frames: one method,
    ; three different values of n.
    iconst_1
    ; ireturn discards this frame and pushes the int on the caller's stack.
    ireturn
Recurse:
    ; n * factorial(n - 1). The first n stays on this stack during the call.
    iload_0
    iload_0
    iconst_1
    isub
    ; While this frame waits, its cia stays on the call and its pc is just past
    ; it. That pc is where the return will resume.
    invokestatic Calls/factorial(I)I
    ; Back again, with the result on top of the n that was left here.
    imul
    ireturn
.end method
