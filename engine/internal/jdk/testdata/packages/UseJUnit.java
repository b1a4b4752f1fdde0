// A JUnit 4 run with a pass, a failure, an expected exception, a timeout and an ignored test.
import org.junit.*;
import org.junit.runner.*;

public class UseJUnit {
    int prepared;
    @Before public void prepare() { prepared = 2; }
    @Test public void passes() { Assert.assertEquals(4, prepared * 2); }
    @Test public void fails() { Assert.assertEquals("abc", "abd"); }
    @Test(expected = ArithmeticException.class) public void divides() { prepared /= prepared - 2; }
    @Test(timeout = 100) public void sleeps() throws Exception { Thread.sleep(60_000); }
    @Ignore @Test public void ignored() {}

    public static void main(String[] args) {
        Result result = JUnitCore.runClasses(UseJUnit.class);
        System.out.println(result.getRunCount() + " run, " + result.getIgnoreCount() + " ignored");
        result.getFailures().forEach(System.out::println);
    }
}
