// Runs a script with Rhino, "interpreted" or "compiled" to classes.
import org.mozilla.javascript.*;

public class UseRhino {
    static final String SCRIPT = """
        function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
        var squares = [3, 1, 2].map(function (n) { return n * n; }).sort();
        var list = new java.util.ArrayList();
        list.add('from Java');
        var caught;
        try { null.x; } catch (e) { caught = e.name; }
        JSON.stringify({fib: fib(15), squares: squares, text: 'a-b'.replace(/(\\w)-(\\w)/, '$2$1'), list: String(list), caught: caught, root: Math.sqrt(2)});
        """;

    public static void main(String[] args) {
        try (Context context = Context.enter()) {
            context.setOptimizationLevel(args[0].equals("compiled") ? 9 : -1);
            System.out.println(context.evaluateString(context.initStandardObjects(), SCRIPT, "script", 1, null));
        }
    }
}
