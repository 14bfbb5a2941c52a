import { Checkbox, NativeSelect, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { FormDialog } from "../../shared/form-dialog.js";
import { orNull, perUnit } from "../../shared/format.js";
import { DateInput } from "../date-input.js";
import type { RuleFactsFragment as Rule, RuleKind } from "../generated/operations.js";
import type { Owner } from "./owner.js";
import { type Proposal, ReviewDialog } from "./review-dialog.js";
import { describeTarget, EVERYTHING, type Target, TargetPicker } from "./target-picker.js";

const KINDS = [
  { value: "discount", label: "Discount off list" },
  { value: "fixed", label: "Fixed price" },
  { value: "markup", label: "Markup on cost" },
];

const UNITS = [
  { value: "", label: "As the parts are sold" },
  { value: "EA", label: "Piece" },
  { value: "DZ", label: "Dozen" },
  { value: "TH", label: "Thousand" },
];

interface Values {
  readonly target: Target;
  readonly kind: RuleKind;
  readonly value: string;
  readonly currency: string;
  readonly per: string;
  readonly minQuantity: string;
  readonly starts: string;
  readonly ends: string;
  readonly charges: boolean;
}

function valuesOf(rule: Rule | undefined): Values {
  return {
    target: rule?.target ?? EVERYTHING,
    kind: rule?.kind ?? "discount",
    value: rule?.value ?? "",
    currency: rule?.currency ?? "",
    per: rule?.unit ?? "",
    minQuantity: String(rule?.minQuantity ?? 1),
    starts: rule?.starts ?? "",
    ends: rule?.ends ?? "",
    charges: rule?.charges ?? false,
  };
}

function proposalOf(
  who: string,
  { target, kind, value, currency, per, minQuantity, starts, ends, charges }: Values,
): Proposal {
  const fixed = kind === "fixed";
  const words = fixed
    ? `${value} ${currency}${perUnit(orNull(per))}`
    : kind === "markup"
      ? `Cost plus ${value}%`
      : `${value}% off list`;
  const price = {
    who,
    target: { kind: target.kind, name: target.id },
    [kind]: value,
    currency: fixed ? orNull(currency) : null,
    per: fixed ? orNull(per) : null,
    minQuantity: Number(minQuantity),
    starts: orNull(starts),
    ends: orNull(ends),
    charges: charges && !fixed,
  };
  const conditions = [
    price.charges && "charges too",
    price.minQuantity > 1 && `from ${price.minQuantity} pieces`,
    price.starts && `starts ${price.starts}`,
    price.ends && `ends ${price.ends}`,
  ];
  return {
    summary: [`${words} on ${describeTarget(target)}`, ...conditions].filter(Boolean).join(", "),
    edit: { price },
  };
}

interface DialogProps {
  readonly owner: Owner;
  readonly rule?: Rule;
  readonly onClose: () => void;
}

/** Of an existing rule only the value can change: with any other condition it would be a second rule. */
export function PriceRuleDialog({ owner, rule, onClose }: DialogProps): ReactNode {
  const form = useForm({ initialValues: valuesOf(rule) });
  const [proposal, setProposal] = useState<Proposal | null>(null);
  if (proposal)
    return <ReviewDialog owner={owner} proposal={proposal} onClose={() => setProposal(null)} onSaved={onClose} />;
  const { target, kind } = form.values;
  const value = (
    <TextInput
      label={kind === "fixed" ? "Price" : "Percent"}
      description={rule?.summary}
      inputMode="decimal"
      required
      data-autofocus={rule && true}
      {...form.getInputProps("value")}
    />
  );
  return (
    <FormDialog
      title={rule ? "Change price rule" : "Add price rule"}
      verb="Check the effect"
      size="lg"
      disabled={target.id === ""}
      onClose={onClose}
      onSubmit={() => setProposal(proposalOf(owner.who, form.values))}
    >
      {rule ? (
        <>
          {value}
          <Text size="sm" c="dimmed">
            For other dates or another quantity, add a rule and then remove this one.
          </Text>
        </>
      ) : (
        <>
          <TargetPicker withParts value={target} onChange={(next) => form.setFieldValue("target", next)} />
          <SimpleGrid cols={{ base: 1, xs: 3 }}>
            <NativeSelect label="Kind" data={KINDS} {...form.getInputProps("kind")} />
            {value}
            {kind === "fixed" && (
              <TextInput
                label="Currency"
                placeholder="The source’s"
                maxLength={3}
                {...form.getInputProps("currency")}
              />
            )}
          </SimpleGrid>
          {kind === "fixed" && (
            <NativeSelect
              label="Per"
              description={
                form.values.per === "" && "If the parts are sold in different units, the price is for a piece."
              }
              data={UNITS}
              {...form.getInputProps("per")}
            />
          )}
          <SimpleGrid cols={{ base: 1, xs: 3 }}>
            <TextInput
              label="From quantity"
              rightSection={
                <Text size="xs" c="dimmed">
                  pieces
                </Text>
              }
              rightSectionWidth={56}
              type="number"
              min={1}
              required
              {...form.getInputProps("minQuantity")}
            />
            <DateInput label="First day" {...form.getInputProps("starts")} />
            <DateInput label="Last day" {...form.getInputProps("ends")} />
          </SimpleGrid>
          {kind !== "fixed" && (
            <Checkbox label="Also on decoration charges" {...form.getInputProps("charges", { type: "checkbox" })} />
          )}
        </>
      )}
    </FormDialog>
  );
}
