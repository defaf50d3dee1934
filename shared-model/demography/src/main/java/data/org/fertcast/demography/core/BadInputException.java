package org.fertcast.demography.core;

/** Input that cannot be used. The message is for the user and names the cause, and the file and line if any. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
