/**
 * The HTTP routes that upload data, manage releases (versions of a dataset) and show the folders and addresses that are
 * watched for new data. The package has no Java API for users.
 */
package org.fertcast.ingest.api;
