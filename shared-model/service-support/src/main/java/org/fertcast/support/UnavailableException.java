package org.fertcast.support;

/** Kafka or PostgreSQL did not answer. The same work can succeed later. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String server, Throwable cause) {
        super(server + " is not answering.", cause);
    }
}
