; Fields and hiding, with the Point and ThreeDPoint of the dJVM report. An object
; has one group of fields for each class that it inherits from.

.class public Points
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 2
    .var 1 is p LThreeDPoint;

    ; Look at the heap after this step. Point gives the object x and y, and
    ; ThreeDPoint gives it z. To the report's example we have added a second x.
    new ThreeDPoint
    dup
    invokespecial ThreeDPoint/<init>()V
    astore_1

    ; putfield wants the object, and the value on top of it.
    aload_1
    iconst_5
    ; The instruction names a class as well as a field. That picks the group.
    putfield Point/x I
    aload_1
    bipush 10
    ; ThreeDPoint declares no y, so the search goes on upwards and finds Point's.
    putfield ThreeDPoint/y I
    aload_1
    bipush 15
    putfield ThreeDPoint/z I
    aload_1
    bipush 99
    ; Here the search stops at once. This x hides Point's, but does not replace it.
    putfield ThreeDPoint/x I

    ; Java's ((Point) p).x. The object is a ThreeDPoint: will this be 5 or 99?
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_1
    getfield Point/x I
    ; 5. The class in the instruction chooses a field; the object's own class has
    ; no say. For methods it is the other way round, as the next lesson shows.
    invokevirtual java/io/PrintStream/println(I)V
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_1
    getfield ThreeDPoint/x I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.class Point
.super java/lang/Object
.field x I
.field y I

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial java/lang/Object/<init>()V
    return
.end method

.class ThreeDPoint
.super Point
.field z I
.field x I

.method <init>()V
    .limit stack 1
    .limit locals 1
    aload_0
    invokespecial Point/<init>()V
    return
.end method
