export type Stop = () => void;

export function nowAndOnChange(stores: { subscribe(listener: () => void): Stop }[], update: () => void): Stop {
  update();
  const stops = stores.map((store) => store.subscribe(update));
  return () => {
    for (const stop of stops) stop();
  };
}
