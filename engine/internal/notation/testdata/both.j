; The same classes as both.lisp.
.class public abstract geo/Point
.super java/lang/Object
.implements java/lang/Runnable
.field static next Lgeo/Point;
.method public <init>()V
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method
.method protected abstract area()I
.end method
.method native now()J
.end method

.class Main
.super geo/Point
.method static all(Lgeo/Point;)V
    .limit stack 9
    .limit locals 300
    .catch java/lang/Error from A to B using C
    .catch all from A to B using C
A:  bipush -2
B:  sipush 256
C:  tableswitch -1 0
        D
        B
        default : A
D:  lookupswitch
        9000 : E
        default : A
E:  iload_w 1
    iinc 1 -1
    iinc 299 1000
    astore 4
    ldc "a \"b\""
    ldc_w 7
    ldc2_w 8
    new geo/Point
    putstatic geo/Point/next Lgeo/Point;
    invokeinterface java/lang/Runnable/run()V 1
    newarray int
    multianewarray [[I 2
    ifeq A
    goto_w A
.end method
