// After a phrase has scrolled the page to its figure, a button returns the reader to the sentence.

import { button } from "../element/dom.js";

let withdraw = () => {};

/** @param {HTMLElement} phrase */
export function offerWayBack(phrase) {
  withdraw();
  const goBack = () => {
    phrase.scrollIntoView({ block: "center" });
    phrase.focus({ preventScroll: true });
    withdraw();
  };
  const offer = button("Back to the text", goBack, { class: "way-back" });
  // It appears once the phrase is out of sight, and goes for good when the phrase is back.
  const sight = new IntersectionObserver((entries) => {
    if (!entries[entries.length - 1].isIntersecting) phrase.closest("main")?.append(offer);
    else if (offer.isConnected) withdraw();
  });
  sight.observe(phrase);
  withdraw = () => {
    sight.disconnect();
    offer.remove();
  };
}
