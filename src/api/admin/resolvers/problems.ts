import { Ctx, Query, Resolver } from "type-graphql";
import { unmatchedRules } from "../../../accounts/rule-report.js";
import { listIdClashes } from "../../../mirror/id-clashes.js";
import { endedProducts, partsWithExpiredPrices, unpricedParts } from "../../../mirror/problems.js";
import type { AdminContext } from "../context.js";
import { FaultyParts, IdClash } from "../types/problem.js";
import { Rule } from "../types/rule.js";

@Resolver()
export class ProblemResolver {
  @Query(() => FaultyParts, { description: "Sellable parts with no list price in their source's currency." })
  unpricedParts(@Ctx() { installation }: AdminContext): Promise<FaultyParts> {
    return unpricedParts(installation);
  }

  @Query(() => FaultyParts, {
    description: "Sellable parts with a supplier price that has expired, and is still used.",
  })
  partsWithExpiredPrices(@Ctx() { installation }: AdminContext): Promise<FaultyParts> {
    return partsWithExpiredPrices(installation);
  }

  @Query(() => FaultyParts, {
    description: "Products, and parts of others, that are past their end date and still sold.",
  })
  endedProducts(@Ctx() { installation }: AdminContext): Promise<FaultyParts> {
    return endedProducts(installation);
  }

  @Query(() => [IdClash])
  idClashes(@Ctx() { installation }: AdminContext): Promise<IdClash[]> {
    return listIdClashes(installation.database.prisma);
  }

  @Query(() => [Rule], { description: "The rules whose target holds no product." })
  unmatchedRules(@Ctx() { installation }: AdminContext): Promise<Rule[]> {
    return unmatchedRules(installation);
  }
}
