; The values stage also follows references into the heap. The tag ref is not
; enough: the object must be of the class that the instruction names.

.class public WrongClass
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    getstatic java/lang/System/out Ljava/io/PrintStream;
    ; Here is an Integer. On the stack it looks like any other reference.
    sipush 2024
    invokestatic java/lang/Integer/valueOf(I)Ljava/lang/Integer;
    ; The types stage is content. But String's code would read an Integer's fields
    ; as if they were its own. After the halt, press o to see where the word came from.
    invokevirtual java/lang/String/length()I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
