package org.fertcast.demography.core;

/** Thrown for input that cannot be used. The message is for the user, and names the cause and any file and line. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
