import { unwrapResolverError } from "@apollo/server/errors";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { WrongPassword } from "../../accounts/operators/sessions.js";
import { TooManyAttempts } from "../../accounts/operators/throttle.js";
import type { Config } from "../../platform/config.js";
import { explainDiskFull } from "../../platform/disk-space.js";
import { Failure } from "../../platform/failure.js";
import type { Logger } from "../../platform/logger.js";
import { isUnavailable } from "../../platform/unavailable.js";
import { inPortalWords } from "./portal-words.js";

/** A failure is written for the operator. Any other fault is logged, and none of its text is sent. */
export function formatAdminError(
  formatted: GraphQLFormattedError,
  error: unknown,
  { config, logger }: { readonly config: Config; readonly logger: Logger },
): GraphQLFormattedError {
  const thrown = unwrapResolverError(error);
  const as = (code: string, message: string): GraphQLFormattedError => ({
    ...formatted,
    message,
    extensions: { code },
  });
  if (thrown instanceof GraphQLError) return formatted;
  if (thrown instanceof TooManyAttempts) return as("RATE_LIMITED", thrown.message);
  if (thrown instanceof WrongPassword) return as("WRONG_PASSWORD", thrown.message);
  const diskFull = explainDiskFull(thrown, config);
  if (diskFull) {
    // Only the log names the folder, since a visitor who tries to sign in gets this answer too.
    logger.error(diskFull.message);
    return as("UNAVAILABLE", "The disk of the gateway or of its database is full. Free some space, then try again.");
  }
  if (thrown instanceof Failure) return as("BAD_USER_INPUT", inPortalWords(thrown.message));
  if (isUnavailable(thrown)) return as("UNAVAILABLE", "The database cannot be reached. Try again in a moment.");
  logger.error({ err: thrown }, "An operator's request failed");
  return as("INTERNAL_SERVER_ERROR", "Something went wrong in the gateway. Its log has the details.");
}
