; Two-word values: a long or a double takes two words, which must stay together.

.class public TwoWords
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 5
    .limit locals 4
    .var 1 is big J
    .var 3 is small I

    ; One instruction, two words. long-bot has the low 32 bits and long-top
    ; the high ones; these tags are how the machine knows a half when it sees it.
    ldc2_w 4294967295
    lconst_1
    ; The low half is all ones. Watch the carry go into the high half.
    ladd
    ; dup would copy half a long, and be refused. dup2 copies both words.
    dup2
    ; Only slot 1 is named, but the long fills slots 1 and 2.
    lstore_1
    ; l2i keeps the low word and drops the high one. What is left of 2^32?
    l2i
    ; The next free slot is therefore 3. A store in 2 would ruin the long.
    istore_3
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_3
    invokevirtual java/io/PrintStream/println(I)V
    ; Nothing is converted unasked. To divide the long by a double, make it one.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    lload_1
    l2d
    ldc2_w 1.0e9d
    ; Three values, five words: .limit stack counts words.
    ddiv
    invokevirtual java/io/PrintStream/println(D)V
    return
.end method
