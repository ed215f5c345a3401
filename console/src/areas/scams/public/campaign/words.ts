import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    listTitle: "Known scams",
    listLead: "The scams that Picket can recognise. Many others exist.",
    list: "Scams",
    none: "No scams have been added here yet.",
    title: "Scam warning",
    lead: "Got a message like this?",
    check: "Check it",
    notFound: "Scam not found",
    notFoundLead: "There is no scam at this address. It may have been removed.",
    all: "See all known scams",
    variant: (number: number) => `Variant ${number}`,
    spot: "How to spot it",
    payment: (methods: string) => `It asks for payment by ${methods}.`,
    regions: "Where it was reported",
    known: (count: number) => `Known numbers and links (${count})`,
    knownNote: "Do not call or open them. A number can be faked, so its owner may be innocent.",
    wordings: (count: number) => `What it can look like (${count})`,
    closest: "The wording that it resembles",
    example: "Example, written to show the scam",
    cost: "What it would have cost",
    noCost: "No amounts have been recorded for this scam yet.",
    demand: "is the typical sum asked for.",
    range: (min: string, max: string) => `Sums range from ${min} to ${max}.`,
    demandSource: (count: string) =>
      `Source: messages recorded by Picket (${count}). A small fee is often a way to get your card number.`,
    loss: (category: string) =>
      `is the median loss in the category “${category}”, among people who lost money.`,
    lossSource: (from: string, to: string) =>
      `Source: Canadian Anti-Fraud Centre, ${from} to ${to}. Its figures cover the whole category, not this scam alone.`,
  },
  {
    listTitle: "Arnaques connues",
    listLead: "Les arnaques que Picket sait reconnaître. Il en existe bien d’autres.",
    list: "Arnaques",
    none: "Aucune arnaque n’a encore été ajoutée ici.",
    title: "Mise en garde",
    lead: "Vous avez reçu un message semblable?",
    check: "Vérifiez-le",
    notFound: "Arnaque introuvable",
    notFoundLead: "Il n’y a aucune arnaque à cette adresse. Elle a peut-être été retirée.",
    all: "Voir toutes les arnaques connues",
    variant: (number) => `Variante ${number}`,
    spot: "Comment la reconnaître",
    payment: (methods) => `Paiement demandé\u00a0: ${methods}.`,
    regions: "Où elle a été signalée",
    known: (count) => `Numéros et liens connus (${count})`,
    knownNote:
      "N’appelez pas ces numéros et n’ouvrez pas ces liens. Un numéro peut être usurpé\u00a0: son titulaire n’y est peut-être pour rien.",
    wordings: (count) => `À quoi elle peut ressembler (${count})`,
    closest: "Le texte auquel il ressemble",
    example: "Exemple rédigé pour illustrer l’arnaque",
    cost: "Ce qu’elle aurait coûté",
    noCost: "Aucun montant n’a encore été relevé pour cette arnaque.",
    demand: "est la somme habituellement demandée.",
    range: (min, max) => `Les sommes vont de ${min} à ${max}.`,
    demandSource: (count) =>
      `Source\u00a0: messages relevés par Picket (${count}). De petits frais servent souvent à obtenir votre numéro de carte.`,
    loss: (category) =>
      `est la perte médiane dans la catégorie «\u00a0${category}\u00a0», chez les personnes qui ont perdu de l’argent.`,
    lossSource: (from, to) =>
      `Source\u00a0: Centre antifraude du Canada, du ${from} au ${to}. Ses chiffres portent sur toute la catégorie, et non sur cette seule arnaque.`,
  },
);
