// Vue, Svelte and Astro: HTML in which braces are expressions, and scripts with comments of their own.
import { asEntity, escapeHtml } from "../../text/markup.ts";
import { HTML_COMMENT, SOURCE_COMMENTS } from "./comments.ts";
import { html, htmlFrame, htmlRenderer } from "./html.ts";
import { textOnlyPlaceInHtml } from "./inline_places.ts";
import type { Renderer } from "./renderer.ts";
import { commentFrame } from "./source/frame.ts";
import { sourceType } from "./source/mod.ts";
import type { TypeDefinition } from "./type.ts";

const escapeBraces = (text: string): string => text.replace(/[{}]/g, asEntity);
const renderer: Renderer = { ...htmlRenderer, escape: (text) => escapeBraces(escapeHtml(text)) };

export const components: TypeDefinition = {
  ...sourceType("vue"),
  names: ["vue", "svelte", "astro"],
  comments: [HTML_COMMENT, ...SOURCE_COMMENTS],
  comment: html.comment,
  renderer,
  frames: (setting) => [setting.comment.style === HTML_COMMENT ? htmlFrame(setting, renderer) : commentFrame(setting)],
  inline: (value, setting) => escapeBraces(html.inline!(value, setting)),
  textOnlyPlace: (before) => textOnlyPlaceInHtml(before, false, undefined),
};
