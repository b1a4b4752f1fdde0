; Arrays: objects on the heap that know their length and their element type.

.class public Arrays
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 4
    .limit locals 3
    .var 1 is squares [I
    .var 2 is i I

    iconst_3
    ; The length comes from the stack. An array has no constructor: it starts
    ; full of zeros, and never appears in new-refs.
    newarray int
    astore_1
    iconst_0
    istore_2
Test:
    iload_2
    aload_1
    ; The length is not a field. It has an instruction of its own.
    arraylength
    if_icmpge Done
    ; squares[i] = i * i. A store needs three words: array, index, value.
    aload_1
    iload_2
    iload_2
    iload_2
    imul
    ; The i demands an array of ints. The index is tested on every JVM, at every
    ; access: no verifier can know it in advance.
    iastore
    iinc 2 1
    goto Test
Done:
    ; An array of arrays is an array of references. This one will hold two, both null at first.
    iconst_2
    anewarray [I
    dup
    iconst_0
    aload_1
    ; What is stored is the address. The three ints are not copied.
    aastore
    ; rows[0][2] is two loads: aaload for the row, then iaload for the int.
    iconst_0
    aaload
    iconst_2
    iaload
    getstatic java/lang/System/out Ljava/io/PrintStream;
    swap
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
