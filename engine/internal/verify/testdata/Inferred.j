; Mistakes for type inference. The line that must be blamed says which check it fails.
.class public Inferred
.super java/lang/Object
.field size I
.field static total J

.method public <init>(I)V
    .limit stack 2
    .limit locals 2
    iload_1
    ifeq Done
    aload_0
    invokespecial java/lang/Object/<init>()V
Done:
    return ; missing-super-init
.end method

.method public <init>()V
    aload_0
    invokespecial java/lang/Number/<init>()V ; wrong-constructor
    return
.end method

.method static addsFloats(FF)F
    .limit stack 2
    .limit locals 2
    fload_0
    fload_1
    iadd ; operand-type
    freturn
.end method

.method static addsIntToLong(JI)J
    .limit stack 4
    .limit locals 3
    lload_0
    iload_2
    ladd ; operand-type
    lreturn
.end method

.method static comparesReferencesAsInts(Ljava/lang/String;)V
    aload_0
    ifeq Done ; operand-type
Done:
    return
.end method

.method static printsWithWrongOverload()V
    .limit stack 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_1
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V ; argument-type
    return
.end method

.method static returnsUnboxed()Ljava/lang/Object;
    iconst_1
    areturn ; operand-type
.end method

.method static storesObjectInLong(Ljava/lang/Object;)V
    aload_0
    putstatic Inferred/total J ; field-value
    return
.end method

.method static setsFieldBackwards(LInferred;)V
    .limit stack 2
    iconst_1
    aload_0
    putfield Inferred/size I ; operand-type
    return
.end method

.method static castsDeepInTheStack(Ljava/lang/Object;)C
    .limit stack 2
    aload_0
    iconst_0
    invokevirtual java/lang/String/charAt(I)C ; receiver-class
    ireturn
.end method

.method static throwsString()V
    ldc "oops"
    athrow ; not-throwable
.end method

.method static catchesString()V
    .catch java/lang/String from Start to End using End
Start:
    return
End:
    return ; not-throwable
.end method

.method static skipsConstructor()Ljava/lang/Object;
    new java/lang/Object
    areturn ; uninitialised-value
.end method

.method static callsStaticAsVirtual()V
    invokevirtual Inferred/throwsString()V ; missing-receiver
    return
.end method

.method static usesVoidResult()I
    invokestatic Inferred/throwsString()V
    ireturn ; stack-underflow
.end method

.method static callsConstructorVirtually()V
    new java/lang/Object
    invokevirtual java/lang/Object/<init>()V ; initialiser-call
    return
.end method

.method specialOnStranger()V
    ldc "s"
    invokespecial java/lang/String/length()I ; special-receiver
    return
.end method

.method static returnsFromVoid()V
    iconst_1
    ireturn ; return-type
.end method

.method static popsHalf()V
    .limit stack 2
    lconst_0
    pop ; split-value
    return
.end method

.method static numbersAfterLong(JI)I
    .limit locals 3
    iload_1 ; local-type
    ireturn
.end method

.method static overwritesFirstHalf(J)J
    .limit stack 2
    .limit locals 2
    iconst_0
    istore_0
    lload_0 ; broken-pair
    lreturn
.end method

.method static sharesSlot(I)I
    iload_0
    ifeq Join
    ldc "s"
    astore_0
Join:
    iload_0 ; local-type
    ireturn
.end method

.method static readsInHandler()I
    .catch all from Start to End using Handler
Start:
    invokestatic Inferred/usesVoidResult()I
    istore_0
    iload_0
End:
    ireturn
Handler:
    pop
    iload_0 ; unset-local
    ireturn
.end method

.method static leavesResultInOneArm(I)V
    iload_0
    ifeq Join
    invokestatic Inferred/usesVoidResult()I
Join:
    return ; stack-height
.end method

.method static mergesTwoNewObjects(I)V
    iload_0
    ifeq Other
    new java/lang/Object
    goto Join
Other:
    new java/lang/Object
Join:
    invokespecial java/lang/Object/<init>()V ; stack-merge
    return
.end method

.method static recurses()V
    jsr Sub
    return
Sub:
    astore_0
    jsr Sub ; recursive-subroutine
    ret 0
.end method

.method static returnsTwice(I)V
    .limit locals 2
    jsr Sub
    return
Sub:
    astore_1
    iload_0
    ifeq Other
    ret 1
Other:
    ret 1 ; subroutine-return
.end method

.method static carriesNewThroughSubroutine()V
    .limit stack 2
    new java/lang/Object
    jsr Sub
    invokespecial java/lang/Object/<init>()V ; missing-receiver
    return
Sub:
    astore_0
    ret 0
.end method

.method static passesIntArrayAsInterface()Ljava/lang/Runnable;
    iconst_1
    newarray int
    areturn
.end method

.method public <init>(F)V
    .limit stack 2
    .limit locals 2
    aload_0
    aload_0
    putfield Inferred/self LInferred;
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
.field self LInferred;
