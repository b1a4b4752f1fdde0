package java.lang;

/** The class of every surrogate. It has no interfaces or initialiser, so a machine starts with two classes. */
public final class Class<T> {
    private static final int INTERFACE = 0x200, SYNTHETIC = 0x1000, ANNOTATION = 0x2000, ENUM = 0x4000;

    private Class() {}

    /** Returns the class of the primitive type with this descriptor. */
    static native <T> Class<T> primitive(char descriptor);

    public native String getName();
    public native int getModifiers();
    public native boolean isPrimitive();
    public native boolean isHidden();
    public native boolean isSealed();
    public native boolean isInstance(Object object);
    public native boolean isAssignableFrom(Class<?> other);
    public native Class<? super T> getSuperclass();
    public native Class<?>[] getInterfaces();
    public native Class<?> getComponentType();
    public native Class<?> getDeclaringClass();
    public native Class<?> getEnclosingClass();
    public native boolean desiredAssertionStatus();

    public Class<?> componentType() { return getComponentType(); }
    public boolean isArray() { return getComponentType() != null; }
    public boolean isInterface() { return (getModifiers() & INTERFACE) != 0; }
    public boolean isSynthetic() { return (getModifiers() & SYNTHETIC) != 0; }
    public boolean isAnnotation() { return (getModifiers() & ANNOTATION) != 0; }
    public boolean isEnum() { return (getModifiers() & ENUM) != 0 && getSuperclass() == Enum.class; }
    public boolean isRecord() { return getSuperclass() == Record.class; }
    public boolean isMemberClass() { return getDeclaringClass() != null; }
    public boolean isAnonymousClass() { return "".equals(innerName()); }
    public boolean isLocalClass() { return innerName() != null && !isMemberClass() && !isAnonymousClass(); }

    /** Returns a nested class's name in the source, "" if it is anonymous, and null if it is not nested. */
    private native String innerName();

    public String getSimpleName() {
        if (isArray()) return getComponentType().getSimpleName() + "[]";
        String inner = innerName();
        return inner != null ? inner : getName().substring(getName().lastIndexOf('.') + 1);
    }

    public String getTypeName() { return isArray() ? getComponentType().getTypeName() + "[]" : getName(); }

    public String getCanonicalName() {
        if (isArray()) return followedBy(getComponentType().getCanonicalName(), "[]");
        if (isMemberClass()) return followedBy(getDeclaringClass().getCanonicalName(), "." + innerName());
        return isHidden() || innerName() != null ? null : getName();
    }

    private static String followedBy(String name, String suffix) { return name == null ? null : name + suffix; }

    public String getPackageName() {
        if (isArray()) return getComponentType().getPackageName();
        return isPrimitive() ? "java.lang" : getName().substring(0, Math.max(getName().lastIndexOf('.'), 0));
    }

    public T[] getEnumConstants() { return isEnum() ? callValues() : null; }
    private native T[] callValues();

    public T cast(Object object) {
        if (object == null || isInstance(object)) return (T) object;
        throw new ClassCastException("Cannot cast " + object.getClass().getName() + " to " + getName());
    }

    public <U> Class<? extends U> asSubclass(Class<U> parent) {
        if (parent.isAssignableFrom(this)) return (Class<? extends U>) this;
        throw new ClassCastException(toString());
    }

    public String toString() { return (isPrimitive() ? "" : isInterface() ? "interface " : "class ") + getName(); }
}
