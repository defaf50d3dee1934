package org.fertcast.demography.data;

/** What the age of a period rate means. */
public enum AgeDefinition {
    /** Age in completed years (Lexis squares, HFD's RR): age x stands for exact age x + 1/2. */
    COMPLETED(0.5),
    /** Age reached during the year (vertical parallelograms, HFD's VV): age x stands for exact age x. */
    REACHED(0);

    private final double offset;

    AgeDefinition(double offset) {
        this.offset = offset;
    }

    public double exactAge(int age) {
        return age + offset;
    }
}
