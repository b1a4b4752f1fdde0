; Mistakes for type checking. The line that must be blamed says which check it fails.
.bytecode 52.0
.class public Checked
.super java/lang/Object

.method public <init>()V
    .catch all from Start to End using Handler
Start:
    aload_0
    invokespecial java/lang/Object/<init>()V ; frame-mismatch
End:
    return
Handler:
    .stack
        locals UninitializedThis
        stack Object java/lang/Throwable
    .end stack
    athrow
.end method

.method static hasNoFrames(I)V
    iload_0
    ifeq Done ; missing-frame
Done:
    return
.end method

.method static frameDropsLiveLocal(I)I
    goto Next
Next:
    .stack
    .end stack
    iload_0 ; imprecise-frame
    ireturn
.end method

.method static frameHidesUnassignedLocal(I)I
    .limit locals 2
    iload_0
    ifeq Join ; frame-mismatch
    iconst_1
    istore_1
Join:
    .stack
        locals Integer
        locals Integer
    .end stack
    iload_1
    ireturn
.end method

.method static wrongInDeadCode()V
    return
    .stack
    .end stack
    pop ; stack-underflow
    return
.end method

.method static loopsBeforeConstructor(I)V
    .limit stack 2
Make:
    new java/lang/Object
Loop:
    .stack
        locals Integer
        stack Uninitialized Make
    .end stack
    iload_0
    ifne Loop ; uninitialised-loop
    invokespecial java/lang/Object/<init>()V
    return
.end method

.method static frameExceedsLocals()V
    goto Next
Next:
    .stack
        locals Long
    .end stack
    return ; malformed-frame
.end method

.method static passesIntArrayAsInterface()Ljava/lang/Runnable;
    iconst_1
    newarray int
    areturn ; return-class
.end method
