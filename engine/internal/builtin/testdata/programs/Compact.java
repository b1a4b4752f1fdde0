// releases: 25
int calls;

class Positive {
    final int value;

    Positive(int value) {
        if (value < 0) throw new IllegalArgumentException("negative");
        this.value = value;
        super();
    }
}

void main() {
    IO.println("value " + new Positive(++calls).value);
    IO.print(calls);
    IO.println();
    IO.println(IO.readln("name? ") + IO.readln());
}
