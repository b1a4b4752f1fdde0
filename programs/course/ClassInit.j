; Class initialisation: a class sets up its static fields once, at the last
; possible moment. Keep an eye on the Classes pane.

.class public ClassInit
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1

    ; The program is running, and so far it has not needed Parent or Child.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; The first use of Child. Before this instruction can finish, the machine
    ; must run methods that no instruction calls.
    getstatic Child/size I
    ; The second use. Child is initialised now, so this is one plain step.
    getstatic Child/size I
    iadd
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.class Parent
.super java/lang/Object
.field static base I

.method static <clinit>()V
    .limit stack 2
    .limit locals 0

    ; Child was asked for, but a superclass goes first. <clinit> is where a
    ; compiler puts static blocks and the initial values of static fields.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "Parent"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    ; Until this store, base is 0. It lives on the heap, in the object that stands for the class.
    bipush 10
    putstatic Parent/base I
    return
.end method

.class Child
.super Parent
.field static size I

.method static <clinit>()V
    .limit stack 2
    .limit locals 0

    ; Child's turn. It can count on Parent being ready.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "Child"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    getstatic Parent/base I
    iconst_1
    iadd
    ; This is a use of Child too, but it does not start <clinit> again: a class
    ; that this thread is already initialising counts as ready.
    putstatic Child/size I
    ; After this return, the getstatic in main is tried again, and succeeds.
    return
.end method
