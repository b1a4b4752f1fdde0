/** Prints what expressions give or throw, several to a line. */
class Probe {
    interface Expression { Object get() throws Throwable; }
    interface Statement { void run() throws Throwable; }

    static String outcome(Expression expression) {
        try {
            return escaped(text(expression.get()));
        } catch (NullPointerException e) {
            return "NPE"; // its message would name the library's own variables
        } catch (Throwable e) {
            return escaped("<" + e + ">");
        }
    }

    static void show(String label, Expression... expressions) {
        StringBuilder line = new StringBuilder(label).append(':');
        for (Expression expression : expressions) line.append(' ').append(outcome(expression));
        System.out.println(line);
    }

    static void attempt(String label, Statement... statements) {
        for (Statement statement : statements) {
            try {
                statement.run();
                System.out.println(label + ": ok");
            } catch (Throwable e) {
                System.out.println(label + ": " + e);
            }
        }
    }

    static void row(Object... values) { System.out.println(escaped(text(values))); }

    static String text(Object value) {
        if (value instanceof char[]) return new String((char[]) value);
        StringBuilder text = new StringBuilder();
        if (value instanceof byte[]) for (byte b : (byte[]) value) text.append(b).append(',');
        else if (value instanceof Object[]) for (Object element : (Object[]) value) text.append(text(element)).append('|');
        else text.append(value);
        return text.toString();
    }

    static String escaped(String text) {
        StringBuilder result = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (' ' <= c && c <= '~') result.append(c);
            else result.append("\\{").append(Integer.toHexString(c)).append('}');
        }
        return result.toString();
    }
}
