; The same classes as both.j.
(in-package "ACL2")
#| Definitions are looked up, not evaluated. |#
(defconst *name* "geo.Point")

(defun constructor ()
  "Documentation."
  (make-java-method :name "<init>" :class-name *name* :sig "()V" :protection ':public :access-flags '()
                    :max-stack 1 :max-locals 1
                    :body '((0 aload_0) (1 invokespecial "java.lang.Object" "<init>" "()V") (4 return))
                    :exception-table nil :attrs nil))

(make-class-decl :name "java.lang.Object" :surrogate (make-tv :ref 1))

(defun point ()
  (make-class-decl
   :name *name* :surrogate (make-tv :ref 0) :access-flags '(:public :super :abstract) :status 'loaded
   :superclass "java.lang.Object" :superclasses nil :interfaces (list "java.lang.Runnable")
   :fields (list (make-field :name "next" :sig "Lgeo.Point;" :protection ':default-protection :access-flags '(:static)))
   :methods (list (constructor)
                  (make-java-method :name "area" :sig "()I" :protection :protected :access-flags (quote (:abstract)) :body nil)
                  (make-java-method :name "now" :sig "()J" :body '(:native-method now)))))

(MAKE-CLASS-DECL
 :NAME "Main" :ACCESS-FLAGS '(:SUPER) :SUPERCLASS "geo.Point"
 :methods (list
  (make-java-method
   :name "all" :sig "(Lgeo.Point;)V" :access-flags '(:static) :max-stack 9 :max-locals 300
   :exception-table '((0 2 5 "java.lang.Error") (0 2 5 nil))
   :body '((0 bipush -2)
           (2 sipush #x100)
           (5 tableswitch -5 -1 0 (23 -3))
           (28 lookupswitch -28 1 ((9000 20)))
           (48 iload_wide 1)
           (52 iinc 1 -1)
           (55 iinc_wide 299 1000)
           (61 astore 4)
           (63 ldc "a \"b\"")
           (65 ldc_w 7)
           (68 ldc2_w 8)
           (71 new "geo.Point")
           (74 putstatic "geo.Point" "next" "Lgeo.Point;")
           (77 invokeinterface "java.lang.Runnable" "run" "()V")
           (82 newarray int)
           (84 multianewarray "[[I" 2)
           (88 ifeq -88)
           (91 goto_w -91)))))
