; Safe but rejected: this runs to its end here, yet java refuses to start it.
; A defensive machine checks the path that is taken. A verifier checks them all.

.class public NeverTaken
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1

    iconst_0
    ; This branch always jumps. But a verifier knows only that an int is on the
    ; stack, not that it is 0, so it follows both ways.
    ifeq Safe
    aconst_null
    iconst_1
    iadd            ; null + 1
    pop
Safe:
    ; We have jumped over an iadd of null and 1, and no check has failed.
    ; Press v to see the method as the verifier does.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "nothing went wrong"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    ; A run vouches for one path. A verifier vouches for every run there could
    ; be, which is what lets a real JVM drop the checks and go fast.
    return
.end method
